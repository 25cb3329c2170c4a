name: Test

on: [push, pull_request]

permissions:
  contents: read

jobs:
  verify:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        java: [17, 25]
    env:
      LC_ALL: C.UTF-8
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # The releases are built from the history.
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: ${{ matrix.java }}
          cache: maven
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: ${{ runner.temp }}/tools/bin/micromamba
          init-shell: none
      - name: Install Ollama and the other programs that the tests drive
        run: |
          echo "$RUNNER_TEMP/tools/bin" >> "$GITHUB_PATH"
          PATH="$RUNNER_TEMP/tools/bin:$PATH" .ci/install "$RUNNER_TEMP/tools"
      - name: Build the releases
        run: .ci/release "$RUNNER_TEMP/release"
      # The conformance data is other people's, and not in the repository. Its tests skip here.
      - run: mvn --batch-mode --no-transfer-progress verify -Dapi.baseline="$RUNNER_TEMP/release"
