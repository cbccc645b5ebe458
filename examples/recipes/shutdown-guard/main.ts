import { Server } from './server';

const server = new Server();

function onSignal(): void {
  server.shutdown();
}

function onIdle(): void {
  server.shutdown();
}

onSignal();
try {
  onIdle();
} catch (error) {
  console.log((error as Error).message);
}
