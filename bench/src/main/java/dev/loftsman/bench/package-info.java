/** The workloads that Loftsman shares with its peers, and their runners. */
package dev.loftsman.bench;
