# Whatever listens does so on loopback, at a free port.
jobmanager.bind-host: 127.0.0.1
jobmanager.rpc.address: 127.0.0.1
jobmanager.rpc.port: 0
taskmanager.bind-host: 127.0.0.1
taskmanager.host: 127.0.0.1
rest.address: 127.0.0.1
rest.bind-address: 127.0.0.1
rest.bind-port: 0

parallelism.default: 1
execution.checkpointing.interval: 100 ms

# One restart is forced. A second failure, such as a checkpoint that cannot be read, ends the job.
restart-strategy.type: fixed-delay
restart-strategy.fixed-delay.attempts: 1
restart-strategy.fixed-delay.delay: 0 s
