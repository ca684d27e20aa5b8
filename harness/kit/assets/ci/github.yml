name: tickmark

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container: debian:12
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - name: Install tickmark
        run: bash .tickmark/install-tickmark.sh
      - name: Check the solution
        run: tickmark check --format github
