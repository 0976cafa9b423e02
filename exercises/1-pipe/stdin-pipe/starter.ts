// TODO: copy everything that arrives on stdin to stdout.
