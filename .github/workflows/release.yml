name: Release

on:
  push:
    branches: [main]

concurrency: release

permissions:
  contents: write
  pull-requests: write
  # Trusted publishing: npm takes this run's identity in place of a stored token.
  id-token: write

jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          # For its npm: trusted publishing needs 11.5.1 or later.
          node-version: 24
      - run: npm run build
      - name: Name this repository in each package, as npm requires of a trusted publisher
        if: vars.PUBLISH_TO_NPM == 'true'
        run: >-
          node scripts/pnpm.js --recursive exec npm pkg set
          repository.type=git "repository.url=git+$GITHUB_SERVER_URL/$GITHUB_REPOSITORY.git"
      # Keeps a pull request with the next versions open. Once that is merged it publishes, if that is switched on.
      - uses: changesets/action@v1
        with:
          version: npm run changeset -- version
          publish: ${{ vars.PUBLISH_TO_NPM == 'true' && 'npm run release' || '' }}
        env:
          GITHUB_TOKEN: ${{ secrets.GITHUB_TOKEN }}
