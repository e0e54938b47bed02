format: 1
name: Two batteries
scenario: .
command: simulate
set:
  - tariff=0.5
vary:
  - vehicle_types.bus.battery_kwh=10,100
iteration_limit: 0
show: [objective]
