import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// `vite build` makes the console. `vite build --ssr` makes the payr command, which holds the server and the worker.
export default defineConfig(({ isSsrBuild }) =>
  isSsrBuild
    ? {
        build: {
          outDir: 'dist/server',
          target: 'node20',
          sourcemap: true,
          rolldownOptions: { input: { main: 'server/cli/main.ts' }, output: { chunkFileNames: '[name]-[hash].js' } },
        },
      }
    : {
        root: 'admin',
        plugins: [react()],
        build: { outDir: '../dist/admin', emptyOutDir: true, chunkSizeWarningLimit: 1500 },
      },
);
