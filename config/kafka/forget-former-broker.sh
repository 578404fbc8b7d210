#!/usr/bin/env bash
# For a lone Kafka node that is both broker and controller, as in docker-compose.yml. It starts the
# controller alone, has it forget the broker of the last run, and then runs the command that it is given.
#
# After a kill the new broker would else lead its partitions, and lose them when the old session runs out.
# Kafka 4.4.0 then skips transaction markers, and a commit that the kill cut off hangs for ever.
set -u
bin=${KAFKA_HOME:-/opt/kafka}/bin
controller=${KAFKA_CONTROLLER_QUORUM_VOTERS#*@}

if [ -f "$KAFKA_LOG_DIRS/meta.properties" ]; then
  settings=$(mktemp)
  cat >"$settings" <<END
process.roles=controller
node.id=$KAFKA_NODE_ID
log.dirs=$KAFKA_LOG_DIRS
listeners=CONTROLLER://$controller
controller.listener.names=CONTROLLER
controller.quorum.voters=$KAFKA_CONTROLLER_QUORUM_VOTERS
END
  "$bin/kafka-server-start.sh" "$settings" &
  alone=$!
  "$bin/kafka-cluster.sh" unregister --bootstrap-controller "$controller" --id "$KAFKA_NODE_ID" ||
    echo "The former broker was not unregistered. Kafka starts all the same." >&2
  kill "$alone"
  wait "$alone"
  rm "$settings"
fi
exec "$@"
