module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  // They are a step of their own: `npm test -- torch`.
  testPathIgnorePatterns: process.env.TORCH_PYTHON ? [] : ['<rootDir>/tests/learning/'],
  // These two are published as ES modules only.
  transformIgnorePatterns: ['/node_modules/(?!hyparquet/|saxen/)'],
  transform: {
    '\\.[jt]s$': [
      'ts-jest',
      {
        tsconfig: { module: 'commonjs', target: 'es2022', isolatedModules: true, allowJs: true },
        diagnostics: false
      }
    ]
  }
};
