package org.ribsim.kernel.model.queue;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Where the customers of a queue with several servers entered the network. They overtake in
 * service, so the state counts those by entry, and keeps only the waiting ones in order, in a ring.
 *
 * @param entries the entry queues of its customers, in ascending order
 * @param head where the state holds the position of the ring's head
 * @param start where the state holds the counts, which the ring follows
 */
record MixedServers(int servers, int waitingRoom, int[] entries, int head, int start)
    implements Serializable {

  int inService(int entry, int[] state) {
    int index = Arrays.binarySearch(entries, entry);
    return index < 0 ? 0 : state[start + index];
  }

  /** Adds a customer to so many. */
  void join(int entry, int present, int[] state) {
    int index = Arrays.binarySearch(entries, entry);
    if (present < servers) {
      state[start + index]++;
    } else {
      state[start + entries.length + (state[head] + present - servers) % waitingRoom] = index;
    }
  }

  /** Ends the service of a customer among so many, and starts that of the first who waits. */
  void leave(int entry, int present, int[] state) {
    state[start + Arrays.binarySearch(entries, entry)]--;
    if (present > servers) {
      int first = start + entries.length + state[head];
      state[start + state[first]]++;
      state[first] = 0;
      state[head] = present == servers + 1 ? 0 : (state[head] + 1) % waitingRoom;
    }
  }
}
