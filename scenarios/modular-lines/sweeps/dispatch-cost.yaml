# Gao 2023, section 4.4, Figure 5, on the synthetic timetables. conventional.yaml has the buses to set beside it.
format: 1
name: Modular lines by dispatch cost
scenario: ..
vary:
  - vehicle_types.unit.costs.vehicle_per_day=5:35:10
  - trips=trips-10.csv,trips-30.csv,trips-60.csv,trips-90.csv
iteration_limit: 20
show: [objective, vehicles]
