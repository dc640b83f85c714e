# A GitHub Actions job that tests your compiler with epl.
# Copy this file to .github/workflows/ in your repository, and fill in the lines marked EDIT.
name: epl
on: [push, pull_request]
permissions:
  contents: read

env:
  # EDIT: where you cloned epl from, and the full hash of the commit that you use.
  EPL_GIT_URL: ""
  EPL_COMMIT: ""
  # EDIT: pl0, iso-pascal, oberon or c.
  FORM: pl0
  # EDIT: a command that compiles the file {} and runs it.
  COMPILE_AND_RUN: ./my-pl0 {}
  # A fixed seed gives the same programs on each push. For new ones each time, write ${{ github.run_number }}.
  SEED: 1
  COUNT: 1000

jobs:
  campaign:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 30
    steps:
      - name: Install tools
        # EDIT: add the packages that your compiler needs.
        run: apt-get update && apt-get install -y ca-certificates git build-essential

      - uses: actions/checkout@v4

      - name: Build your compiler
        # EDIT
        run: make

      - uses: actions/cache/restore@v4
        id: cache
        with:
          path: .epl
          key: epl-${{ env.EPL_COMMIT }}

      - name: Build epl
        run: |
          test -d .epl || git clone "${EPL_GIT_URL:?fill it in}" .epl
          git -C .epl checkout "${EPL_COMMIT:?fill it in}"
          .epl/scripts/build epl

      # Saved here, so that a failing campaign does not cost the next push a new build.
      - uses: actions/cache/save@v4
        if: steps.cache.outputs.cache-hit != 'true'
        with:
          path: .epl
          key: epl-${{ env.EPL_COMMIT }}

      - name: Replay the counterexamples that you have kept
        run: |
          set -- tests/counterexamples/*.epl
          test ! -e "$1" || .epl/build/epl replay "$@" --runner "$COMPILE_AND_RUN"

      - name: Run a campaign
        run: |
          .epl/build/epl campaign --emit "$FORM" --runner "$COMPILE_AND_RUN" --seed "$SEED" --count "$COUNT" --keep-going

      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: counterexamples
          path: counterexamples/
          if-no-files-found: ignore
