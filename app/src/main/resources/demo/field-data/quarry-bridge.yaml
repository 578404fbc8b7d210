# A made-up history, which ends with a crack.
- {kind: inspection, date: 2014-05-20, section: all, method: eddy-current, result: no-crack}
- {kind: inspection, date: 2024-05-14, section: midspan, method: ultrasonic, result: no-crack}
- {kind: inspection, date: 2024-05-14, section: cover-plate, method: ultrasonic, result: crack, depth_mm: 5, finding: At the weld toe}
