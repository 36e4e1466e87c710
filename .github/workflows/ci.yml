name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    # The peers and the browser are Debian's packages.
    container: node:20-bookworm
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: bash .ci/run

  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - run: npm run gate -- --full --out reports
      - if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with: { name: gate, path: reports }

  compare:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 2 }
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      # HEAD is the merge commit, so its first parent is the base. Status 3 is a noisy runner.
      - run: node dist/bin/schemecheck.js bench compare HEAD^1 HEAD --out reports || [ $? -eq 3 ]
      - if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"

  record:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    concurrency: bench-history
    permissions:
      contents: write
    env:
      HISTORY: --history ../history/history.jsonl
    steps:
      - uses: actions/checkout@v4
        with: { fetch-depth: 0 }
      - uses: actions/setup-node@v4
        with: { node-version: 20, cache: npm }
      - run: npm ci
      - name: Check out the history, which has a branch of its own
        run: |
          git worktree add --detach ../history
          git -C ../history switch bench-history || git -C ../history switch --orphan bench-history
      - run: node dist/bin/schemecheck.js bench record $HISTORY
      # A benchmark that fails leaves a record of the others.
      - name: Push the history
        if: ${{ !cancelled() }}
        run: |
          cd ../history
          git add history.jsonl
          git -c user.name='github-actions[bot]' -c user.email='41898282+github-actions[bot]@users.noreply.github.com' commit -m "Record $GITHUB_SHA"
          git push origin bench-history
      - run: node dist/bin/schemecheck.js bench history $HISTORY --out reports || [ $? -eq 3 ]
      - if: ${{ !cancelled() && hashFiles('reports/summary.md') != '' }}
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: ${{ !cancelled() }}
        uses: actions/upload-artifact@v4
        with: { name: history, path: reports }
