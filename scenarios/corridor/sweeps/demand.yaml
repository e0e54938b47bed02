# Liu 2024, section 5.4.1. The paper does not print its multipliers; these are assumed.
format: 1
name: Line 10 by demand
scenario: ..
vary:
  - corridor.demand_factor=0.5,1:5:1
show: [corridor_cost_per_passenger, corridor_stops, corridor_headway_minutes, corridor_chargers, objective]
