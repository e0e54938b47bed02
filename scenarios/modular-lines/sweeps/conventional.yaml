# Gao 2023, section 4.4: the conventional buses that Figures 5 and 6 have as their control.
format: 1
name: The same lines with conventional buses, by timetable
scenario: ../conventional.yaml
vary:
  - trips=trips-10.csv,trips-30.csv,trips-60.csv,trips-90.csv
iteration_limit: 20
show: [objective, vehicles]
