packages:
  - packages/*
  - apps/*
onlyBuiltDependencies:
  - esbuild
updateNotifier: false
# .npmrc silences npm; pnpm should still speak.
loglevel: info
