import { WorkerClient } from '../../src/lab/checker/workerClient';

function setUp() {
  const workers: Worker[] = [];
  const client = new WorkerClient(
    () => {
      workers.push({ postMessage: jest.fn(), terminate: jest.fn() } as unknown as Worker);
      return workers.at(-1)!;
    },
    async () => null
  );
  const user = { isChecking: true, sendAll: jest.fn(), progress: jest.fn(), fail: jest.fn() };
  client.open(0, user);
  return { client, workers, user };
}

beforeEach(() => jest.useFakeTimers());
afterEach(() => jest.useRealTimers());

test('a silent worker is replaced, and the new one is told everything', async () => {
  const { client, workers, user } = setUp();
  const query = client.query(0, 'recheck', null);
  jest.advanceTimersByTime(17_000);
  await expect(query).rejects.toThrow('stopped responding');
  expect(workers[0].terminate).toHaveBeenCalled();
  expect(workers).toHaveLength(2);
  expect(user.sendAll).toHaveBeenCalledTimes(2);
});

test('a worker that answers, or has nothing to do, is left alone', () => {
  const { workers, user } = setUp();
  for (let second = 0; second < 60; second++) {
    jest.advanceTimersByTime(1000);
    workers[0].onmessage!({ data: { type: 'pong' } } as MessageEvent);
  }
  user.isChecking = false;
  jest.advanceTimersByTime(60_000);
  expect(user.fail).not.toHaveBeenCalled();
});

test('restarts end when every worker fails, until the user asks again', () => {
  const { client, workers } = setUp();
  jest.advanceTimersByTime(3_600_000);
  expect(workers).toHaveLength(5);
  client.ensureRunning();
  expect(workers).toHaveLength(6);
});

test('documents share one worker, which goes with the last of them', () => {
  const { client, workers, user } = setUp();
  client.open(1, user);
  client.close(0);
  expect(workers).toHaveLength(1);
  expect(workers[0].terminate).not.toHaveBeenCalled();
  client.close(1);
  expect(workers[0].terminate).toHaveBeenCalled();
});
