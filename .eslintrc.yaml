root: true
extends: eslint:recommended
env: {browser: true, es6: true}
parserOptions: {ecmaVersion: 2020}
rules:
  eqeqeq: error
  no-var: error
  prefer-const: error
  no-eval: error
  # Users' text must stay text.
  no-restricted-properties: [error, {property: innerHTML}, {property: outerHTML}, {property: insertAdjacentHTML}]
  # It objects to any property that is set after an await.
  require-atomic-updates: "off"
overrides:
  - files: [harness/review/assets/*.js]
    parserOptions: {sourceType: module}
