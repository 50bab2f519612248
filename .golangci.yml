version: "2"

run:
  tests: true

formatters:
  enable: [gofmt]

issues:
  max-issues-per-linter: 0
  max-same-issues: 0

linters:
  default: standard # errcheck, govet, ineffassign, staticcheck, unused
  enable:
    - bidichk
    - copyloopvar
    - depguard
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gocritic
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - usestdlibvars
    - wastedassign

  settings:
    errcheck:
      exclude-functions:
        # A bufio.Writer keeps its first error for Flush.
        - (*bufio.Writer).Write
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
    nolintlint:
      require-explanation: true
      require-specific: true

    # Imports point one way: gui, cli -> dataset -> core -> analyses -> engines -> seq, tree.
    depguard:
      rules:
        core:
          files: ["${base-path}/core/**"]
          deny:
            - { pkg: fyne.io, desc: core holds no user interface }
            - { pkg: github.com/sqweek/dialog, desc: core holds no user interface }
            - { pkg: github.com/spf13/cobra, desc: core holds no user interface }
            - { pkg: C$, desc: core builds without cgo }
            - { pkg: ramify/cli, desc: core is below the command line }
            - { pkg: ramify/gui, desc: core is below the window }
            - { pkg: ramify/widgets, desc: core is below the widgets }
        analyses:
          files: ["${base-path}/core/internal/analysis/**", "!$test"]
          deny:
            - { pkg: ramify/core$, desc: "core lists the analyses, not the reverse" }
            - { pkg: ramify/core/project, desc: projects are above the analyses }
            - { pkg: ramify/core/figure, desc: an analysis describes its outcome and draws nothing }
            - { pkg: ramify/internal/dataset, desc: data are prepared before an analysis }
            - { pkg: ramify/internal/report, desc: reports are above the analyses }
        engines:
          files: ["${base-path}/core/internal/engine/**", "${base-path}/core/internal/checkpoint/**", "!$test"]
          list-mode: lax
          allow:
            - ramify/core/internal/engine/
            - ramify/core/internal/checkpoint
            - ramify/core/seq
            - ramify/core/tree
            - ramify/internal/atomicfile
            - ramify/internal/lazy
            - ramify/internal/packed
            - ramify/internal/phrase
            - ramify/internal/processor
            - ramify/internal/typed
          deny:
            - { pkg: ramify/, desc: "engines know nothing of analyses, settings, file formats or figures" }
        catalog:
          files: ["${base-path}/internal/catalog/**", "!$test"]
          list-mode: lax
          allow: [ramify/core/format, ramify/core/seq, ramify/core/tree, ramify/internal/artwork, ramify/internal/note, ramify/internal/phrase, ramify/internal/typed]
          deny:
            - { pkg: ramify/, desc: the catalog is below the analyses that it describes }
        shared:
          files: ["${base-path}/internal/**", "!$test"]
          deny:
            - { pkg: fyne.io, desc: both front ends use these packages }
            - { pkg: ramify/cli, desc: both front ends use these packages }
            - { pkg: ramify/gui, desc: both front ends use these packages }
            - { pkg: ramify/widgets, desc: both front ends use these packages }
        data:
          files: ["${base-path}/core/seq/**", "${base-path}/core/tree/**", "!$test"]
          list-mode: lax
          allow: [ramify/internal/packed, ramify/internal/phrase]
          deny:
            - { pkg: ramify/, desc: seq and tree are the lowest layer }
        files-and-figures:
          files: ["${base-path}/core/format/**", "${base-path}/core/figure/**", "!$test"]
          deny:
            - { pkg: ramify/core$, desc: files and figures know nothing of analyses }
            - { pkg: ramify/core/internal/analysis, desc: files and figures know nothing of analyses }
            - { pkg: ramify/internal/catalog, desc: files and figures know nothing of analyses }
            - { pkg: ramify/internal/dataset, desc: data sets are made from files }
        widgets:
          files: ["${base-path}/widgets/**"]
          deny:
            - { pkg: ramify/gui, desc: widgets know nothing of the window }
            - { pkg: ramify/cli, desc: widgets know nothing of the command line }
        cli:
          files: ["${base-path}/cli/**"]
          deny:
            - { pkg: fyne.io, desc: the command line builds without the window }
            - { pkg: ramify/gui, desc: the command line builds without the window }
            - { pkg: ramify/widgets, desc: the command line builds without the window }
        gui:
          files: ["${base-path}/gui/**"]
          deny:
            - { pkg: ramify/cli, desc: the window calls core itself }
        window-parts:
          files: ["${base-path}/gui/internal/**", "!$test"]
          deny:
            - { pkg: ramify/gui$, desc: a panel sees its host and not the window }
        controls:
          files: ["${base-path}/gui/internal/ui/**", "!$test"]
          deny:
            - { pkg: ramify/gui/internal/panel, desc: controls are below the panels }
            - { pkg: ramify/gui/internal/document, desc: controls know nothing of what is open }
        document:
          files: ["${base-path}/gui/internal/document/**", "${base-path}/gui/internal/job/**", "${base-path}/gui/internal/wording/**"]
          deny:
            - { pkg: fyne.io, desc: the document holds no Fyne }
            - { pkg: ramify/widgets, desc: the document holds no Fyne }
            - { pkg: ramify/gui/internal/ui, desc: the document holds no Fyne }
            - { pkg: ramify/gui/internal/panel, desc: the document holds no Fyne }
            - { pkg: ramify/gui/internal/board, desc: the document holds no Fyne }
        startup:
          files: ["${base-path}/internal/startup/**", "!$test"]
          list-mode: strict
          allow: [syscall]

  exclusions:
    generated: lax
    presets: [std-error-handling]
