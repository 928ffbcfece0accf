package dev.loftsman.toolpath;

/**
 * How passes are laid over a model. All but {@link #ROUGH} finish it to the scallop height. Later
 * versions may add strategies.
 */
public enum Strategy {
  /** Along the straight lines of each face. A face that is not ruled is refused. */
  RULINGS,
  /** Along the parameter lines of each face. */
  ISO,
  /** In parallel, vertical planes. */
  PARALLEL,
  /** Round the model at falling heights, then across what is too shallow for that. */
  WATERLINE,
  /** Clears a block of stock in level layers, and leaves an allowance. */
  ROUGH
}
