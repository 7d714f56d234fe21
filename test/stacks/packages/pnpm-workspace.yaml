onlyBuiltDependencies:
  - bun
  - deno
updateNotifier: false
