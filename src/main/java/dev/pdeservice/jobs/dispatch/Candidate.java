package dev.pdeservice.jobs.dispatch;

import dev.pdeservice.jobs.Client;

/**
 * A job, as {@link Fairness} sees it. Each start in a lane is a turn, and a lane's turns are counted from 1.
 *
 * @param arrival grows with each job that is accepted, in any lane
 * @param bytes the memory that it needs to start
 * @param turnsBefore the turns that its lane had given when it joined
 * @param ownersLastTurn its owner's latest turn in its lane; 0 if there was none
 */
public record Candidate(
        String id, Client owner, Lane lane, long arrival, long bytes, long turnsBefore, long ownersLastTurn) {

    public Candidate withOwnersLastTurn(long turn) {
        return new Candidate(id, owner, lane, arrival, bytes, turnsBefore, turn);
    }
}
