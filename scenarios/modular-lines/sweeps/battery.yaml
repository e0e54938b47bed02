# Gao 2023, section 4.4, Figure 6, on the synthetic timetables. As in the paper a slot fills any battery, which takes 84 kW for the largest.
format: 1
name: Modular lines by battery
scenario: ..
set:
  - sites.depot.power_kw=84
vary:
  - vehicle_types.unit.battery_kwh=15,20,25,30,40
  - trips=trips-10.csv,trips-30.csv,trips-60.csv,trips-90.csv
iteration_limit: 20
show: [objective, vehicles, cost_charges]
