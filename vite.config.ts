import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// `vite build` makes the console. `vite build --ssr` makes the payr command, which holds the server and the worker.
// `--mode benchmark` makes the benchmark in its place.
export default defineConfig(({ isSsrBuild, mode }) =>
  isSsrBuild
    ? {
        build: {
          outDir: mode === 'benchmark' ? 'dist/benchmark' : 'dist/server',
          target: 'node20',
          sourcemap: true,
          rolldownOptions: {
            input: { main: mode === 'benchmark' ? 'tests/benchmark/main.ts' : 'server/cli/main.ts' },
            output: { chunkFileNames: '[name]-[hash].js' },
          },
        },
      }
    : {
        root: 'admin',
        plugins: [react()],
        build: { outDir: '../dist/admin', emptyOutDir: true, chunkSizeWarningLimit: 1500 },
      },
);
