# For the site, the PDF's cover and the title slides. Keep the quotes.
title: "Economic Cycles"
author: "the Economic Cycles authors"
copyright: "2026"
only_build_toc_files: true
exclude_patterns:
  [_build, ".*", "**/.ipynb_checkpoints", README.md, docs, lib, tests, tools, lectures/notebooks]

# To publish the book, fill in repository.url and html.baseurl: see docs/publishing.md.
repository:
  url: ""
  branch: main

execute:
  # tools/running runs the lectures: Jupyter Book's cache cannot see a change to lib.
  execute_notebooks: "off"
  stderr_output: error

bibtex_bibfiles: [lectures/references.bib]

parse:
  myst_enable_extensions: [amsmath, colon_fence, dollarmath, substitution, tasklist]

html:
  baseurl: ""
  favicon: lectures/_static/icon.svg
  home_page_in_navbar: true

sphinx:
  local_extensions:
    tools.sphinx_book: .
  config:
    # true withholds the exercises' solutions from the site, its notebooks and the PDF.
    # A list, such as [kaldor, cattle_cycles], withholds only those lectures'.
    # docs/publishing.md says what it cannot hide.
    hide_solutions: false
    # Jupyter Book's own list, less sphinx_thebe (it throws on every page).
    extensions:
      - sphinx_togglebutton
      - sphinx_copybutton
      - myst_nb
      - jupyter_book
      - sphinx_comments
      - sphinx_external_toc
      - sphinx_design
      - sphinx_book_theme
      - sphinxcontrib.bibtex
      - sphinx_multitoc_numbering
      - sphinx_exercise
      - sphinx-mathjax-offline
      - sphinx.ext.autodoc
      - sphinx.ext.githubpages # writes .nojekyll
      - sphinx.ext.napoleon
      - tools.sphinx_book
      - tools.laboratory
      - tools.slides
    language: en
    templates_path: [lectures/_templates]
    html_static_path: [lectures/_static]
    html_context: { default_mode: auto } # unset, the theme logs an error
    html_show_search_summary: false # summaries are fetched, which file:// forbids
    html_css_files: [book.css]
    html_js_files: [book.js, arrive.js, place.js, sliders.js]
    html_copy_source: false
    html_use_index: false
    html_domain_indices: false
    html_theme_options:
      navbar_persistent: [] # or the phone menu is dead and the search box doubled
      use_download_button: false
      use_fullscreen_button: false
      home_page_in_toc: true
      launch_buttons: {}
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: a11y-high-contrast-dark
    mathjax3_config: # or Tab would stop at every formula
      options: { menuOptions: { settings: { inTabOrder: false } } }
    myst_dmath_double_inline: true # so $$ needs no blank line before it, as in a notebook
    bibtex_reference_style: author_year_round
    bibtex_default_style: plain
    copybutton_exclude: .gp, .go # the prompts and the output of an example
    nb_render_markdown_format: myst
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    nb_merge_streams: true
    autodoc_typehints: none
    autodoc_member_order: bysource
    napoleon_use_param: false
    napoleon_use_rtype: false
    default_role: code
    toc_object_entries: false
