# The one place for the title. Put quotes round one that holds a colon.
title: Stochastic Simulation
author: the Stochastic Simulation contributors
copyright: "2026"

only_build_toc_files: true
exclude_patterns: [".*", venv, solutions, tests, hand-ins, marks, _build, "**.ipynb_checkpoints"]

execute:
  execute_notebooks: cache
  timeout: 120
  # Labs are shown as they are handed out.
  exclude_patterns: ["labs/*"]
  # With warnings as errors, a cell that writes to stderr fails the build.
  stderr_output: warn

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath, html_image, tasklist]

bibtex_bibfiles: [book/references.bib]

latex:
  latex_engine: xelatex
  latex_documents: {targetname: course.tex}
  # print_edition arranges the book instead, and keeps the site's numbers.
  use_jupyterbook_latex: false

html:
  favicon: book/_static/die.svg
  home_page_in_navbar: true

launch_buttons:
  binderhub_url: ""

sphinx:
  recursive_update: true
  extra_extensions: [sphinx_proof, sphinx_exercise, sphinx-mathjax-offline]
  local_extensions:
    accessibility: book/_ext
    all_cores: book/_ext
    chapter_numbers: book/_ext
    course_title: book/_ext
    downloads: book/_ext
    encrypted_kernels: book/_ext
    lab_pages: book/_ext
    no_font_preload: book/_ext
    no_thebe: book/_ext
    omitted_pages: book/_ext
    page_links: book/_ext
    page_notebooks: book/_ext
    pictures: book/_ext
    print_edition: book/_ext
    simkit_links: book/_ext
    simkit_reference: book/_ext
    subject_index: book/_ext
    whole_lines: book/_ext
  config:
    # Where the site will stand, as https://HOST/PATH; notebooks install simkit from there.
    # The GitHub workflow supplies it if you leave it blank.
    site_url: ""
    # Where you pushed _build/student/, as https://HOST/OWNER/NAME. It adds links to Binder and Colab.
    student_repository: ""
    # What your own pages import besides, such as [pandas]. It joins the students' requirements.
    student_packages: []
    # The theme would offer a page's MyST source; page_links offers a notebook.
    html_theme_options: {use_download_button: false}
    # A notebook often goes straight from # to ###.
    suppress_warnings: [myst.domains, myst.header]
    # Sources would show a page's comments, and whatever the teacher has typed in labs/.
    html_copy_source: false
    language: en
    html_context: {default_mode: auto}
    html_static_path: [book/_static]
    html_css_files: [course.css, reference.css]
    bibtex_reference_style: author_year
    bibtex_default_style: plain
    nb_merge_streams: true
    nb_execution_show_tb: true
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    latex_toplevel_sectioning: chapter
    latex_additional_files: [book/preamble.sty]
    # The book has its own index.
    latex_domain_indices: false
    latex_use_xindy: false
    latex_table_style: [booktabs]
    latex_elements:
      papersize: a4paper
      pointsize: 11pt
      extraclassoptions: oneside,openany
      geometry: \usepackage[hmargin=27mm, top=28mm, bottom=26mm]{geometry}
      # A figure of 640 pixels is 13 cm wide.
      pxunit: 0.58bp
      babel: \usepackage{babel}
      fontpkg: ""
      fncychap: ""
      makeindex: ""
      printindex: ""
      preamble: \usepackage{preamble}
