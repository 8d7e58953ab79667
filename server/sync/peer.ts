/** One client in a room. */
export interface Peer {
  send(message: Uint8Array): void;
  close(code: number, reason: string): void;
}
