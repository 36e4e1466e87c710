heat: heat.c
	$(CC) -O2 -o heat heat.c -lm
