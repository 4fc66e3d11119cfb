thermarover_add_module(guidance PUBLIC thermarover::markers thermarover::routing)
