# Ji 2023 names demand that answers to the fee as a next step. The elasticity is assumed.
# The cars have every window here, and the buses are left out.
format: 1
name: Route 203's chargers by the cars' fee
scenario: ..
command: queue
set:
  - 'sites.hailong-lake.cars.fee_response={reference_fee: 0.80, elasticity: 1.5}'
vary:
  - sites.hailong-lake.cars.fee_per_kwh=0.4:2.4:0.2
show: [car_revenue, car_waiting_cost, cars_arrived, car_wait_minutes, turned_away_share]
