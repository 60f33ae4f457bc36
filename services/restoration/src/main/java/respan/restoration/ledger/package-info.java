/** What a replica knows of each region: the Kafka Streams ledger, its snapshots, and the settling of old events. */
package respan.restoration.ledger;
