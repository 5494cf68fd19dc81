export default { test: { include: ['tests/unit/**/*.test.js'], testTimeout: 60_000 } };
