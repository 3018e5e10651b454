# For conda and Binder. A test keeps this in step with pyproject.toml.
name: turbolab
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads only this form; any from 3.11 will do
  - chemicals>=1.3
  - fluids>=1.1
  - ipywidgets>=8.1.5
  - jupyterlab>=4.3
  - matplotlib>=3.9
  - numpy>=2.0
  - openpyxl>=3.1.3
  - pandas>=2.2.2
  - pillow>=10
  - pint>=0.24.4
  - scipy>=1.13
  - typing-extensions>=4.10
  - voila>=0.5.8
  - pip
  - pip:
      - --editable .
