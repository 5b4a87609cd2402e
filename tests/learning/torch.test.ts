/** Shapes, dtypes and gradients against torch. */
import { claimsOf, DESCRIBER } from '../support/claims';
import { expectAgreement } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { learningPython } from './interpreter';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const GRAMMAR = {
  A: ['a', 'b', 'c', 'd'],
  N: ['1', '2', '3', '4', '6', 'len(A)', 'A.size(0)'],
  W: ['2', '3', '4', '6'],
  X: ['0', '1', '-1', '2'],
  I: ['X', ':', 'N:', 'None', '...'],
  O: ['+', '*', '/', '@', '>'],
  V: ['A', 'A', '2', '0.5'],
  L: lines(`
    nn.Linear(W, W)
    nn.Linear(3, W)
    nn.Linear(W, W).double()
    nn.Conv2d(W, W, W)
    nn.Conv2d(3, W, 3, stride=2, padding=1)
    nn.Conv1d(W, W, 2, padding="same")
    nn.MaxPool2d(2)
    nn.AvgPool2d(3, 1)
    nn.AdaptiveAvgPool2d((1, 2))
    nn.BatchNorm1d(W)
    nn.BatchNorm2d(W)
    nn.Flatten()
    nn.ReLU()
    nn.Embedding(9, W)
    Net(W)
    Net(3).to("cpu").eval()`),
  C: [
    'nn.MSELoss()',
    'nn.CrossEntropyLoss()',
    'nn.BCEWithLogitsLoss()',
    'nn.NLLLoss()',
    'fn.cross_entropy'
  ],
  E: lines(`
    torch.randn(N, N)
    torch.zeros((N, N, N))
    torch.ones(N, dtype=torch.long)
    torch.randint(0, 2, (N,))
    torch.arange(N)
    torch.tensor([[1.0, 2, 3]])
    torch.from_numpy(np.ones((2, 3)))
    torch.rand(N, 3, requires_grad=True)
    torch.zeros_like(A)
    A O V
    A[I]
    A[I, I]
    A.view(N, -1)
    A.reshape(N, N)
    A.flatten(X)
    A.squeeze(X)
    A.unsqueeze(X)
    A.permute(X, X)
    A.transpose(X, X)
    A.t()
    A.sum(X)
    A.mean(dim=X, keepdim=True)
    A.argmax(X)
    A.max()
    A.softmax(dim=X)
    A.exp()
    A.float()
    A.long()
    A.to(torch.float64)
    A.detach()
    torch.cat([A, A], X)
    torch.stack((A, A), dim=X)
    torch.mm(A, A)
    torch.matmul(A, A)
    fn.relu(A)
    fn.max_pool2d(A, 2)
    L(A)
    L(A)
    L(A)
    nn.Sequential(L, L)(A)
    C(A, A)
    C(A, A)`),
  S: [
    ...Array<string>(14).fill('A = E'),
    ...lines(String.raw`
      m = A.numpy()
      _ = A.item()
      A.unsqueeze_(0)
      A.requires_grad = False
      with torch.no_grad():\n A = E
      for _x, _y in DataLoader(TensorDataset(A, A), batch_size=W):\n A = _x`)
  ]
};

const SETUP = `
import numpy as np
import torch
import torch.nn.functional as fn
from torch import nn
from torch.utils.data import DataLoader, TensorDataset
torch.manual_seed(0)
class Net(nn.Module):
    def __init__(self, width):
        super().__init__()
        self.first = nn.Linear(width, 4)
        self.last = nn.Linear(4, 2)
    def forward(self, x):
        return self.last(torch.relu(self.first(x.view(x.size(0), -1))))`;

test('what we state of tensors is so', () => {
  const start =
    'a = torch.randn(4, 3)\nb = torch.randn(2, 3, 6, 6)\nc = torch.randint(0, 2, (4,))\nd = torch.randn(4, 2, 3)';
  const programs = programsOf(GRAMMAR, start, 8, 300);
  expectAgreement(
    { setup: SETUP, programs, describer: DESCRIBER, claimsOf, ...learningPython() },
    { claims: 40, crashes: 0.4 }
  );
}, 3_600_000);
