# Skills that this game adds to the shipped ones, or changes. "name: false" removes one.
# The editor at /build saves here.
skills:
