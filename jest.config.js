module.exports = {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  transform: {
    '\\.ts$': [
      'ts-jest',
      {
        tsconfig: { module: 'commonjs', target: 'es2022', isolatedModules: true },
        diagnostics: false
      }
    ]
  }
};
