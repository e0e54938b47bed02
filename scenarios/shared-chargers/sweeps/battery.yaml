# Ji 2023, section 4.3 (i). The paper steps by 5 kWh; these sizes lie on each side of the thresholds that it reports.
format: 1
name: Route 203 by battery
scenario: ..
vary:
  - vehicle_types.bus.battery_kwh=50,80,85,130,145,150,175
iteration_limit: 20
show: [objective, vehicles, cost_electricity, cost_car_revenue, daytime_charge_kwh]
