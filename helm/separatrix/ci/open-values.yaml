access:
  open: true
