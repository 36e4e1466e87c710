export default {
  format: 1,
  solvers: {
    module: { module: '../clients/solver.ts', timeout: 60 },
    python: { command: ['python3', '../clients/solver.py'], env: { OMP_NUM_THREADS: '1' } },
    c: { build: 'cc ../clients/solver.c -o solver -lm', command: './solver' },
  },
  bench: { build: 'true', threshold: 5, history: 'history.jsonl', benchmarks: [{ id: 'nothing', command: 'true' }] },
};
