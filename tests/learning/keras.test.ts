/** Chains of layers, their data and their losses against Keras 3, on torch. */
import { claimsOf, DESCRIBER } from '../support/claims';
import { expectAgreement } from '../support/generated';
import { lines, programsOf } from '../support/grammar';
import { learningPython } from './interpreter';
import { loadParser } from '../support/parser';

beforeAll(loadParser);

const GRAMMAR = {
  W: ['1', '2', '3'],
  H: ['(3,)', '(3,)', '(2,)', '(4, 3)', '(6, 6, 1)', '(6, 6)'],
  X: [
    'np.ones((2, 3))',
    'np.ones((2, 3))',
    'np.ones((2, 2))',
    'np.ones((2, 4, 3))',
    'np.ones((2, 6, 6, 1))',
    'np.ones((2, 6, 6))'
  ],
  Y: [
    'np.zeros(2)',
    'np.zeros((2, W))',
    'np.zeros(3)',
    'keras.utils.to_categorical(np.zeros(2), 3)'
  ],
  C: [
    '"mse"',
    '"categorical_crossentropy"',
    '"sparse_categorical_crossentropy"',
    '"binary_crossentropy"',
    '"cross_entropy"'
  ],
  L: lines(`
    layers.Dense(W)
    layers.Dense(W, activation="relu")
    layers.Dense(W)
    layers.Flatten()
    layers.Dropout(0.1)
    layers.Conv2D(W, 3)
    layers.Conv2D(W, (3, 3), strides=2, padding="same")
    layers.Conv1D(W, 2)
    layers.MaxPooling2D()
    layers.GlobalAveragePooling1D()
    layers.Reshape((-1, 1))
    layers.SimpleRNN(W)
    layers.SimpleRNN(W, return_sequences=True)`),
  M: lines(String.raw`
    m = keras.Sequential([keras.Input(H), L, L])
    m = keras.Sequential([keras.Input(H), layers.Flatten(), L])
    m = keras.Sequential([L])
    m = keras.Sequential()\nm.add(keras.Input(shape=H))\nm.add(L)
    _i = keras.Input(H)\nm = keras.Model(_i, L(L(_i)))`),
  S: lines(String.raw`
    M
    p = m.predict(X, verbose=0)
    p = m.predict(X, verbose=0)
    m.compile("sgd", C)\n_ = m.evaluate(X, Y, verbose=0)
    m.compile("sgd", C, metrics=["mae"])\n_ = m.fit(X, Y, verbose=0).history["mae"]`)
};

const SETUP = `
import os
os.environ["KERAS_BACKEND"] = "torch"
import keras
import numpy as np
from keras import layers`;

test('what we state of models is so', () => {
  const programs = programsOf(GRAMMAR, 'M', 3, 150);
  expectAgreement(
    { setup: SETUP, programs, describer: DESCRIBER, claimsOf, ...learningPython() },
    { claims: 0.2, crashes: 0.3 }
  );
}, 3_600_000);
