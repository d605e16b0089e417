ROUTES = {"staff-log": ("get", ["course"], {"instructor"})}
