/** The build of sql.js that has its WebAssembly inside, so that no bundler needs to know of a second file. */
declare module 'sql.js/dist/sql-wasm-inline.js' {
  export interface Statement {
    step(): boolean;
    get(parameters: null, config: { useBigInt: boolean }): unknown[];
    getColumnNames(): string[];
  }

  export interface Database {
    prepare(sql: string): Statement;
    close(): void;
  }

  export default function start(): Promise<{ Database: new (bytes: Uint8Array) => Database }>;
}
