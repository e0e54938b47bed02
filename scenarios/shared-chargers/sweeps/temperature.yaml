# Ji 2023, section 4.3 (ii). The paper steps by 3.1 °C; these are its ends and the thresholds that it reports.
format: 1
name: Route 203 by temperature
scenario: ..
set:
  - vehicle_types.bus.max_count=16
vary:
  - temperature_c=-27,-14.6,-11.5,10.2,13.3,23.7,31.9,35
iteration_limit: 20
show: [energy_kwh, cost_electricity, daytime_charge_kwh, objective]
