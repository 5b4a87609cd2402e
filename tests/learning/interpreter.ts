/** These tests need torch and Keras, which are too large for `.venv`. */
import { describeEnvironment } from '../support/packages';

export function learningPython() {
  const python = process.env.TORCH_PYTHON;
  if (!python)
    throw new Error(
      'TORCH_PYTHON must name a Python with torch and keras; see docs/contributing.md.'
    );
  return { python, environment: describeEnvironment(python) };
}
