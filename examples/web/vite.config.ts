import callerinfo from '@callerinfo/babel-plugin/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  plugins: [callerinfo({ diagnostics: 'error' }), react({ compiler: true })],
});
