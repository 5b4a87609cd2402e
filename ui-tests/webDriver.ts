/** An ordinary Firefox, through geckodriver. Playwright drives only its own patched build. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';

export async function startFirefox() {
  const driver = spawn('geckodriver', ['--port=0', '--websocket-port=0'], {
    stdio: ['ignore', 'pipe', 'ignore']
  });
  const [greeting] = await once(driver.stdout, 'data');
  driver.stdout.resume();
  let base = `http://${/127\.0\.0\.1:\d+/.exec(String(greeting))![0]}/session`;
  const send = async (route: string, body?: object, method = body ? 'POST' : 'GET') => {
    const response = await fetch(base + route, {
      method,
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body)
    });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${route}: ${value.message}`);
    return value;
  };
  const options = { 'moz:firefoxOptions': { args: ['-headless', '-width=1200', '-height=900'] } };
  const session = await send('', { capabilities: { alwaysMatch: options } }).catch(
    (error: unknown) => {
      driver.kill();
      throw error;
    }
  );
  base += `/${session.sessionId}`;
  const find = (value: string): Promise<object> =>
    send('/element', { using: 'css selector', value });
  const act = (type: string, actions: object[]) =>
    send('/actions', { actions: [{ type, id: type, actions }] });
  const pointAt = async (selector: string) => ({
    type: 'pointerMove',
    origin: await find(selector),
    x: 0,
    y: 0
  });
  return {
    send,
    texts: (selector: string): Promise<string[]> =>
      send('/execute/sync', {
        script: 'return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)',
        args: [selector]
      }),
    hover: async (selector: string) => act('pointer', [await pointAt(selector)]),
    click: async (selector: string) =>
      act('pointer', [
        await pointAt(selector),
        { type: 'pointerDown', button: 0 },
        { type: 'pointerUp', button: 0 }
      ]),
    type: (text: string) =>
      act(
        'key',
        [...text].flatMap(value => [
          { type: 'keyDown', value },
          { type: 'keyUp', value }
        ])
      ),
    stop: () => send('', undefined, 'DELETE').finally(() => driver.kill())
  };
}
