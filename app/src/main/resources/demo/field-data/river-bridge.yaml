# A made-up history, in which nothing has been found.
- {kind: inspection, date: 2012-06-12, section: all, method: visual, result: no-crack}
- {kind: inspection, date: 2022-09-06, section: main-span, method: magnetic-particle, result: no-crack}
