variables: {r: {distribution: normal, mean: 3, sd: 1}}
limit_states: {g: r, h: r + 1}
system: {adjacent: 2}
