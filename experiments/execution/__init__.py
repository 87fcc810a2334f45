"""Plans come in, and stored rows go out.

runner -> engines -> pool -> worker -> trial -> scoring is the path of one task. Before it,
`preflight` tries the options and `admission` settles which stored rows stand. `sweep` runs many
folders, and `replay` one stored trial. May import planning, storage and sources.
"""
