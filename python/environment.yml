# What the package's checks and its example notebook need.
name: ribsim
channels: [conda-forge]
dependencies:
  - python=3.12
  - pyspark=4.1
  - pandas=3.0
  - matplotlib-base
  - ipykernel
  - nbclient
  - pip
  - setuptools
  - pytest
  - ruff=0.16
  - mypy=1.20
  - pandas-stubs
  - types-setuptools
