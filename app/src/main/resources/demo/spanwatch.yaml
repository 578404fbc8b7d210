plan:
  network: network/roads.yaml
