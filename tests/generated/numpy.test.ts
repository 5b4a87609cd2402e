/** Shapes and dtypes against numpy, and samples and features against scikit-learn. */
import { claimsOf, DESCRIBER } from '../support/claims';
import { expectAgreement } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const GRAMMAR = {
  A: ['a', 'b', 'c', 'd'],
  N: ['1', '2', '3', '4', '6', 'n', 'len(A)', 'A.shape[0]'],
  X: ['0', '1', '-1', '2'],
  Z: ['N', '(N, N)', '(N, N)', '(N, N, N)', 'A.shape'],
  I: ['X', ':', 'N:', ':-1', '::2', 'None', '...', '[0, 1]', 'X'],
  O: ['+', '-', '*', '/', '@', '>', '**', '//'],
  V: ['A', 'A', '2', '0.5', '[1, 2, 3]', 'n'],
  F: ['sum', 'mean', 'max', 'std', 'argmax', 'any', 'cumsum', 'argsort', 'prod'],
  M: lines(`
    np.zeros(Z)
    np.ones(Z, dtype=int)
    np.ones(Z, dtype="float32")
    np.full(Z, V)
    np.arange(N)
    np.arange(1, N, 0.5)
    np.arange(12).reshape(N, -1)
    np.linspace(0, 1, N)
    np.eye(N)
    np.array([[1, 2, 3], [4, 5, 6.5]])
    np.random.rand(N, N)
    np.random.randint(0, 5, size=Z)
    rng.normal(size=Z)
    rng.integers(1, 5, Z)
    rng.uniform(0, A)
    rng.permutation(A)
    rng.choice(A, N)`),
  E: lines(`
    M
    A O V
    V O A
    -A
    A[I]
    A[I, I]
    A[A > 0]
    A.T
    A.F()
    A.F(axis=X)
    np.F(A, X)
    A.sum(axis=X, keepdims=True)
    A.reshape(N, N)
    A.reshape(-1, N)
    np.reshape(A, Z)
    A.ravel()
    A.astype(int)
    A.astype(np.float32)
    A.transpose(X, X)
    A.swapaxes(X, X)
    A.squeeze()
    A.dot(A)
    A.clip(0, V)
    A.diagonal()
    np.array(A.tolist())
    np.array([A, A])
    np.sqrt(A)
    np.abs(A)
    np.floor(A)
    np.isnan(A)
    np.maximum(A, V)
    np.where(A > 1, V, V)
    np.outer(A, A)
    np.diff(A, axis=X)
    np.diag(A)
    np.sort(A, axis=X)
    np.roll(A, 1, X)
    np.unique(A)
    np.median(A, axis=X)
    np.percentile(A, 50, axis=X)
    np.expand_dims(A, X)
    np.atleast_2d(A)
    np.concatenate([A, A], axis=X)
    np.stack([A, A], X)
    np.vstack([A, A])
    np.hstack((A, A))
    np.column_stack([A, A])
    np.append(A, V)
    np.corrcoef(A, A)
    np.meshgrid(A, A)[1]
    np.zeros_like(A)
    np.linalg.inv(A)
    np.linalg.solve(A, A)
    np.linalg.norm(A, axis=X)
    np.linalg.pinv(A)
    LinearRegression().fit(A, A).predict(A)
    StandardScaler().fit(A).transform(A)
    PCA(n_components=2).fit_transform(A)
    train_test_split(A, A, test_size=0.3)[X]
    centred(A)`),
  S: [
    ...Array<string>(12).fill('A = E'),
    ...lines(String.raw`
      A[I] = V
      A[I, I] = V
      A += V
      n = len(A)
      n = A.size
      n, _ = A.shape
      A.fill(0)
      if yes:\n A = E
      if A.ndim > 1:\n A = A[:, 0]
      if A:\n pass
      for _ in range(2):\n A = E
      for _row in A:\n A = _row
      unread(A)`)
  ]
};

const SETUP = `
import json
import numpy as np
from sklearn.decomposition import PCA
from sklearn.linear_model import LinearRegression
from sklearn.model_selection import train_test_split
from sklearn.preprocessing import StandardScaler
np.random.seed(0)
rng = np.random.default_rng(0)
yes = json.loads("true")
unread = eval("lambda array: array.fill(1)")
def centred(values):
    return values - values.mean(axis=0)`;

test('what we state of arrays is so', () => {
  const start =
    'n = 3\na = np.arange(6.0).reshape(2, 3)\nb = np.ones(3)\nc = np.arange(12).reshape(4, 3)\nd = np.eye(3)';
  const programs = programsOf(GRAMMAR, start, 8, 60);
  expectAgreement(
    { setup: SETUP, programs, describer: DESCRIBER, claimsOf },
    { claims: 40, crashes: 0.4 }
  );
}, 3_600_000);
