import concat from 'concat-stream'

// TODO: gather all of stdin, then print it backwards.
