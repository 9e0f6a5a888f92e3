/// <reference types="vite/client" />

declare module 'virtual:page-client' {
  export const script: string;
  export const style: string;
}
