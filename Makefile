PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
PORT ?= 8000
PYTEST := $(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4
QUICK := simkit tests/simkit tests/simkit_teacher tests/book tests/releases tests/labs/test_labs.py
ONLY ?= sampling queues interval_coverage grading

# Our matrices are small, and threads that share them out cost more than they save.
export OPENBLAS_NUM_THREADS ?= 1

# Chapters call the library but not its lab machinery, so only the former outdates their results.
LIBRARY := $(shell find simkit -type f \( -name '*.py' -o -name '*.pyi' -o -name '*.mplstyle' \) -not -path 'simkit/course/*')
CACHE_STAMP := _build/.cache-stamp
# The pinned packages have no wheels for later versions; on an Intel Mac, none after 3.13.
NEWEST := $(if $(filter Darwin-x86_64,$(shell uname -s)-$(shell uname -m)),13,14)
PYTHON_FITS = $(shell $(PYTHON) -c 'import sys; print((3, 11) <= sys.version_info[:2] <= (3, $(NEWEST)))' 2>/dev/null)

.PHONY: help book pdf tex serve lab labs student-edition solutions lint check test bench clean

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "  make %-16s %s\n", $$1, $$2 }' Makefile

$(INSTALLED): requirements.txt constraints.txt pyproject.toml
	$(if $(filter True,$(PYTHON_FITS)),,$(error Building the course needs Python 3.11 to 3.$(NEWEST), and $(PYTHON) is not: try make PYTHON=python3.13 $(MAKECMDGOALS)))
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-compile -r requirements.txt -e .
	@# pip would compile on one core, packages' own tests and all. The grader's sandbox cannot compile.
	-@$(BIN)/python -W ignore -m compileall -qq -j 0 -x '/tests?/' .venv/lib
	@# The first import builds a font cache, and says so in whichever notebook runs first.
	@$(BIN)/python -c 'import matplotlib.pyplot'
	@touch $@

# The execution cache sees a change in a chapter's code, but not in what that code imports.
$(CACHE_STAMP): $(LIBRARY) $(INSTALLED)
	rm -rf _build/.jupyter_cache
	@mkdir -p _build && touch $@

book: $(CACHE_STAMP) ## Run the chapters and write the site to _build/html/index.html
	@echo 'Running the chapters that have changed. The first build takes some minutes.'
	$(BIN)/python -m simkit_teacher.publishing.build

pdf: tex $(CACHE_STAMP) ## Typeset the whole book as _build/course.pdf
	@echo 'Typesetting takes some minutes. LaTeX keeps its log in _build/latex/course.log.'
	$(BIN)/python -m simkit_teacher.publishing.build latex
	latexmk -cd -xelatex -silent -halt-on-error -Werror _build/latex/course.tex || { \
	grep -h '^Missing character' _build/latex/course.log | sort -u | sed 's/ in font.*/ in the fonts: reword the page that has it./'; exit 1; }
	cp _build/latex/course.pdf _build/course.pdf

tex:
	@command -v latexmk >/dev/null && command -v xelatex >/dev/null || { echo \
	'The PDF needs XeLaTeX and latexmk. Install TeX Live or MacTeX; on Debian or Ubuntu:'; echo \
	'  sudo apt install latexmk texlive-xetex texlive-latex-extra texlive-fonts-recommended'; exit 1; }

serve: book ## Serve the site at http://localhost:8000 (or PORT=...)
	$(BIN)/python -m http.server $(PORT) --bind 127.0.0.1 --directory _build/html

lab: $(INSTALLED) ## Open the labs in JupyterLab
	$(BIN)/jupyter-lab labs

labs: $(INSTALLED) ## Generate labs/ from solutions/
	$(BIN)/simkit generate solutions/*.ipynb --out labs

student-edition: book ## Write the students' copy, without solutions, to _build/student/
	$(BIN)/python -m simkit_teacher.publishing.student_edition

solutions: $(INSTALLED) ## Run the solutions and save their outputs
	$(BIN)/python -m simkit_teacher.publishing.run_solutions

lint: $(INSTALLED) ## Check style and types
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python -m simkit_teacher.publishing.lint_chapters
	$(BIN)/mypy

check: lint ## Lint and run the quick tests, without the book
	$(PYTEST) --dist worksteal -m 'not slow' $(QUICK)

# Sphinx and mypy each have stretches on one core, which the other can fill.
test: $(INSTALLED) ## Lint, build the site and run all the tests
	$(MAKE) --no-print-directory --jobs 2 student-edition lint
	$(PYTEST) --dist loadfile --no-loadscope-reorder

.venv-bench/installed: benchmarks/requirements.txt $(INSTALLED)
	$(PYTHON) -m venv .venv-bench
	.venv-bench/bin/python -m pip install --quiet -r benchmarks/requirements.txt -e .
	@touch $@

bench: .venv-bench/installed ## Time simkit and the grader beside their peers (or ONLY=queues ...)
	for name in $(ONLY); do .venv-bench/bin/python benchmarks/$$name.py || exit; done

clean: ## Remove the site and its cached results
	rm -rf _build
